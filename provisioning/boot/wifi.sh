#!/bin/sh
# Turns the radio on, and keeps the box's own access point open while there is no other network.
# Usage: wifi.sh [SYSTEM_FOLDER]
set -u

system=${1:-/data/system}
ADDRESS=10.42.0.1
TURN_SECONDS=30
# One radio cannot be an access point and look for the router. When nobody has used it for so long, it looks again.
IDLE_TURNS=10

has_network() {
  ip -4 -oneline address show scope global up | grep -v " inet $ADDRESS/" | grep -q .
}

# Prints the interface of the access point, if it is open.
access_point() {
  ip -4 -oneline address show | grep " inet $ADDRESS/" | cut -d' ' -f2
}

# Raspberry Pi OS starts with the radio blocked.
rfkill unblock wifi
if [ -s "$system/wifi-country" ]; then iw reg set "$(cat "$system/wifi-country")"; fi

turns=0
while sleep $TURN_SECONDS; do
  turns=$((turns + 1))
  interface=$(access_point)
  if has_network; then
    turns=0
    if [ -n "$interface" ]; then nmcli connection down wallflower-access-point; fi
  elif [ -n "$interface" ]; then
    if iw dev "$interface" station dump | grep -q .; then
      turns=0
    elif [ $turns -ge $IDLE_TURNS ] && [ -e "$system/network/wifi.nmconnection" ]; then
      turns=0
      nmcli connection down wallflower-access-point
      nmcli --wait 0 connection up wallflower-wifi
    fi
  elif [ $turns -ge 2 ] && [ -e "$system/network/access-point.nmconnection" ] && iw dev | grep -q Interface; then
    turns=0
    nmcli connection up wallflower-access-point
  fi
done
