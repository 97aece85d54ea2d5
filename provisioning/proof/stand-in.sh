#!/usr/bin/env bash
# Dresses the Debian base as Raspberry Pi OS Lite: its two partitions, its first boot, and a login and keys that must
# not reach a card. Unlike the real one, QEMU can boot it.
# Usage: stand-in.sh DEBIAN_BASE.tar OUT.img
set -euo pipefail
# shellcheck source=provisioning/build-steps.sh
source "$(dirname "$0")/../build-steps.sh"

image=$2
root=$(mktemp -d "$image.XXXXXX")
trap 'rm -rf --one-file-system "$root"' EXIT
chmod 755 "$root"
boot=$root/boot/firmware

tar -C "$root" --xattrs --xattrs-include='*' --numeric-owner -xf "$1"
in_root "$root" sh -ec 'useradd --create-home pi; echo pi:raspberry | chpasswd; dpkg --purge i2c-tools'
echo 0123456789abcdef0123456789abcdef >"$root/etc/machine-id"
printf 'PARTUUID=0badcafe-01 /boot/firmware vfat defaults 0 2\nPARTUUID=0badcafe-02 / ext4 defaults 0 1\n' >"$root/etc/fstab"
printf '[Service]\nExecStart=/bin/false\n[Install]\nWantedBy=multi-user.target\n' >"$root/usr/lib/systemd/system/userconfig.service"
systemctl --quiet --root="$root" enable userconfig.service
echo 'root=PARTUUID=0badcafe-02 rootwait init=/usr/lib/raspberrypi-sys-mods/firstboot' >"$boot/cmdline.txt"
printf 'dtparam=audio=on\n[cm4]\notg_mode=1\n' >"$boot/config.txt"

rm -f "$image"
truncate -s 2600M "$image"
printf 'label-id: 0x0badcafe\n4MiB, 512MiB, c\n516MiB, , 83\n' | sfdisk --quiet "$image"
mkfs.vfat -F 32 -n bootfs --offset 8192 "$image" $((512 * 1024)) >/dev/null 2>&1
mcopy -s -i "$image@@4M" "$boot"/* ::
rm -r "${boot:?}"/*
mkfs.ext4 -q -F -L rootfs -d "$root" -E "nodiscard,offset=$((516 * 1048576))" "$image" 2084M
