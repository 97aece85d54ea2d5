#!/usr/bin/env bash
# Unpacks an image of Raspberry Pi OS Lite, and adds the packages that it lacks from its own sources.
# Usage: pi-os-base.sh BASE.img[.xz] FOLDER OUT.tar. FOLDER is for scratch. Run it in a mount namespace of its own.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=provisioning/build-steps.sh
source "$here/../build-steps.sh"

image=$1 work=$2 out=$3
root=$work/pi-os
NOT_PI_OS="$1 is not an image of Raspberry Pi OS Lite (64-bit)"

if [[ ${image,,} == *.xz ]]; then
  step 'Decompressing the base'
  xz --decompress --stdout "$image" >"$work/base.img"
  image=$work/base.img
fi

mapfile -t starts < <(partx --noheadings --output START "$image" 2>/dev/null)
((${#starts[@]} == 2)) || fail "$NOT_PI_OS: expected a boot and a root partition, but found ${#starts[@]}."

step 'Copying its files'
mkdir "$work/mounted"
mount -o "ro,noload,loop,offset=$((starts[1] * 512))" "$image" "$work/mounted" || fail "$NOT_PI_OS: its root is not ext4."
cp -a "$work/mounted" "$root"
umount "$work/mounted"
[[ -e $root/usr/lib/aarch64-linux-gnu/libc.so.6 ]] || fail "$NOT_PI_OS: it is not for arm64."
[[ -d $root/boot/firmware ]] || fail "$NOT_PI_OS, Bookworm or later: it has no /boot/firmware."
mcopy -s -n -m -i "$image@@$((starts[0] * 512))" '::*' "$root/boot/firmware"

missing=()
while read -r package; do
  # shellcheck disable=SC2016 # dpkg-query expands this
  dpkg-query --admindir="$root/var/lib/dpkg" -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
    missing+=("$package")
done < <(grep -v '^#' "$here/packages")

if ((${#missing[@]} > 0)); then
  step "Installing ${missing[*]}"
  cp --remove-destination /etc/resolv.conf "$root/etc/resolv.conf"
  in_root "$root" apt-get update
  in_root "$root" apt-get install --yes --no-install-recommends "${missing[@]}"
  in_root "$root" apt-get clean
fi

tar -C "$root" --xattrs --xattrs-include='*' --numeric-owner -cf "$out" .
rm -rf --one-file-system "$root" "$work/base.img"
