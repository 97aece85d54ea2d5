#!/usr/bin/env bash
# Builds the Debian image, boots it under QEMU, cuts its power, and checks what a user would.
set -euo pipefail
# shellcheck source=provisioning/build-steps.sh
source "$(dirname "$0")/../build-steps.sh"

USAGE='Usage: sudo npm run proof -- [--stand-in | --image FILE.img] [--cuts N]'

image='' cuts=3 stand_in=false
while (($# > 0)); do
  case $1 in
    --image) image=$(given_path "${2:?$USAGE}") && shift ;;
    --cuts) cuts=${2:?$USAGE} && shift ;;
    --stand-in) stand_in=true ;;
    *) fail "$USAGE" ;;
  esac
  shift
done
[[ $cuts =~ ^[1-9][0-9]*$ ]] || fail "$USAGE"
((EUID == 0)) || fail 'The proof runs as root: put sudo before the command.'
need_packages iproute2 mtools openssh-client qemu-system-arm

deb=$BUILD/wallflower_$(package_version)_arm64.deb
if [[ -z $image ]]; then
  "$PROJECT/provisioning/image/build.sh" --no-compress
  image=$BUILD/wallflower-$(package_version)-debian.img
fi
if $stand_in; then
  step 'Building a stand-in for Raspberry Pi OS, and an image on it'
  mkdir -p "$BUILD/stand-in"
  "$PROJECT/provisioning/proof/stand-in.sh" "$CACHE"/debian-*.tar "$BUILD/stand-in/base.img"
  WALLFLOWER_BUILD=$BUILD/stand-in "$PROJECT/provisioning/image/build.sh" --no-compress --deb "$deb" \
    --base "$BUILD/stand-in/base.img"
  image=$BUILD/stand-in/wallflower-$(package_version)-pi-os.img
fi
for file in "$image" "$deb"; do [[ -f $file ]] || fail "$file: there is no such file."; done

rm -rf "$BUILD/proof"
mkdir "$BUILD/proof"
cd "$PROJECT"
# In a network with nothing but loopback, the guest's DHCP, NTP and mDNS reach no one.
exec unshare --net sh -ec 'ip link set lo up; exec node --import tsx provisioning/proof/prove.ts "$@"' - \
  "$image" "$deb" "$BUILD/proof" "$cuts"
