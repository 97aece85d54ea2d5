#!/usr/bin/env bash
# Fetches Node and the dependencies for one architecture, and compiles the addons for that Node.
# Usage: runtime.sh arm64|amd64 FOLDER
set -euo pipefail
# shellcheck source=provisioning/build-steps.sh
source "$(dirname "$0")/../build-steps.sh"

NODE_VERSION=24.24.0
ADDONS=(alsa-capture epoll i2c-bus rpi-ws281x-native spi-device)

arch=$1
out=$2
case $arch in
  arm64) cpu=arm64 triplet=aarch64-linux-gnu ;;
  amd64) cpu=x64 triplet=x86_64-linux-gnu ;;
esac
if [[ $arch == "$(dpkg --print-architecture)" ]]; then compiler=g++; else compiler=g++-${triplet//_/-}; fi
need_packages "$compiler" make mmdebstrap python3

mkdir -p "$out/work/node"
cd "$out"

step "Fetching Node $NODE_VERSION for $arch"
tar -xf "work/$(npm pack --silent --pack-destination work "node-linux-$cpu@$NODE_VERSION")" -C work/node --strip-components=1
cp work/node/bin/node node
cp work/node/LICENSE node.LICENSE

step "Fetching the dependencies"
cp "$PROJECT"/package{,-lock}.json .
npm ci --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error --os=linux --cpu="$cpu" --libc=glibc

step "Fetching ALSA to link against"
mirror=$(debian_mirror)
mmdebstrap --quiet --variant=extract --arch="$arch" --keyring="$DEBIAN_KEYRING" --include=libasound2-dev \
  bookworm work/alsa.tar "deb $mirror bookworm main"
mkdir work/alsa
tar -xf work/alsa.tar -C work/alsa --wildcards './usr/include/alsa' "./usr/lib/$triplet/libasound.so*"

cp "$PROJECT/provisioning/deb/boards.c" node_modules/rpi-ws281x-native/src/rpi_ws281x/rpihw.c

for addon in "${ADDONS[@]}"; do
  step "Compiling $addon"
  # alsa-capture asks for C++17, and Node's headers need C++20.
  CC=$triplet-gcc CXX=$triplet-g++ AR=$triplet-ar LINK=$triplet-g++ \
    CXXFLAGS="-I$out/work/alsa/usr/include -std=c++20" LDFLAGS="-s -L$out/work/alsa/usr/lib/$triplet" \
    npm_config_arch=$cpu npm_config_nodedir=$out/work/node \
    npm rebuild --loglevel=error "$addon"
  # npm passes over an optional package that fails to compile.
  compgen -G "node_modules/$addon/build/Release/*.node" >/dev/null || fail "$addon did not compile."
  # The rest of the build folder is of no use, and names this machine's paths.
  find "node_modules/$addon/build" -depth -mindepth 1 ! -regex '.*/build/Release\(/[^/]*\.node\)?' -delete
done

find node_modules/@serialport/bindings-cpp/prebuilds -mindepth 1 -maxdepth 1 ! -name "linux-$cpu" -exec rm -r {} +
find node_modules -type f \( -name '*.map' -o -name '*.d.ts' -o -name '*.musl.node' \) -delete
rm -rf work package.json package-lock.json node_modules/.package-lock.json node_modules/@*/*musl*
