-- The benchmark's plasma at 128x128 for LuaJIT. Prints CPU ms per frame.
local picture = require('ffi').new('uint8_t[?]', 128 * 128 * 3)
local sin, sqrt, frames = math.sin, math.sqrt, 300
local started = os.clock()
for frame = 1, frames do
  local t = frame / 10
  for y = 0, 127 do
    for x = 0, 127 do
      local phase = 1.5 * (sin(x / 8 + t) + sin(y / 6 - t) + sin((x + y) / 10 + t) + sin(sqrt(x * x + y * y) / 7))
      local at = (y * 128 + x) * 3
      picture[at], picture[at + 1], picture[at + 2] = 128 + 127 * sin(phase), 128 + 127 * sin(phase + 2), 128 + 127 * sin(phase + 4)
    end
  end
end
print((os.clock() - started) * 1000 / frames)
