#!/bin/bash
# Runs in the guest. Of two simulated radios the box keeps one. The other, in a network namespace, plays the far side.
# Usage: radio.sh router NAME PASSWORD ADDRESS | radio.sh phone
set -eu

far() {
  ip netns exec far "$@"
}

# Prints the first line of the page's answer.
visit() {
  local answer
  # shellcheck disable=SC2016 # the inner shell expands this
  until answer=$(far timeout 20 bash -c 'exec 3<>"/dev/tcp/$0/80"; printf "GET / HTTP/1.0\r\nHost: $0\r\n\r\n" >&3; head -n 1 <&3' "$1" 2>/dev/null); do
    sleep 2
  done
  echo "$answer"
}

# Asks the mDNS group for the address of lobby.local, which is the end of the answer.
look_up() {
  far ip route add default dev wlan1
  far timeout 120 /usr/lib/wallflower/node -e '
    const socket = require("dgram").createSocket("udp4");
    const question = Buffer.from("000100000001000000000000" + "056c6f626279056c6f63616c00" + "00010001", "hex");
    setInterval(() => socket.send(question, 5353, "224.0.0.251"), 1000);
    socket.on("message", (answer) => process.exit(console.log("lobby.local is", answer.subarray(-4).join("."))));'
}

supplicant() {
  printf 'network={\n%s\n}\n' "$1" >/tmp/far.conf
  far wpa_supplicant -B -P /tmp/far.pid -i wlan1 -c /tmp/far.conf >/dev/null
}

case $1 in
  router)
    modprobe mac80211_hwsim radios=2
    ip netns add far
    iw phy phy1 set netns name far
    supplicant "$(printf 'mode=2\nfrequency=2412\nproto=RSN\nkey_mgmt=WPA-PSK\nssid="%s"\npsk="%s"' "$2" "$3")"
    far ip address add "${4%.*}.1/24" dev wlan1
    visit "$4"
    look_up
    kill "$(cat /tmp/far.pid)"
    ;;
  phone)
    name=$(grep -o 'Wallflower-[0-9A-F]*' /boot/firmware/wallflower-report.txt)
    supplicant "$(printf 'key_mgmt=NONE\nssid="%s"' "$name")"
    far ip address add 10.42.0.200/24 dev wlan1
    echo "phone: $(visit 10.42.0.1), $(pgrep --count dnsmasq) DHCP server"
    ;;
esac
