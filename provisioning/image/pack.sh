#!/usr/bin/env bash
# Writes a tree into an image with four partitions: boot, root, spare and data. It moves the boot files out of ROOT.
# Usage: pack.sh ROOT DISK_ID OUT.img
set -euo pipefail
root=$1 disk_id=$2 image=$3
MIB=1048576

# In MiB. Each starts on a multiple of 4, the size of a card's erase block.
boot_start=4 boot_size=512
root_start=$((boot_start + boot_size))
# The free space on the root is for updates.
root_size=$((($(du -sm --exclude="$root/boot/firmware" "$root" | cut -f1) * 11 / 10 + 500) / 4 * 4))
spare_start=$((root_start + root_size)) spare_size=256
# Large enough to have a second superblock before it has grown.
data_start=$((spare_start + spare_size)) data_size=160

rm -f "$image"
truncate -s $(((data_start + data_size) * MIB)) "$image"
sfdisk --quiet "$image" <<TABLE
label: dos
label-id: 0x$disk_id
${boot_start}MiB, ${boot_size}MiB, c, *
${root_start}MiB, ${root_size}MiB, 83
${spare_start}MiB, ${spare_size}MiB, 83
${data_start}MiB, ${data_size}MiB, 83
TABLE

mkfs.vfat -F 32 -s 8 -n WALLFLOWER --offset $((boot_start * MIB / 512)) "$image" $((boot_size * 1024)) >/dev/null 2>&1
mcopy -s -m -i "$image@@$((boot_start * MIB))" "$root"/boot/firmware/* ::
rm -r "${root:?}"/boot/firmware/*
mkfs.ext4 -q -F -L root -d "$root" -E "nodiscard,offset=$((root_start * MIB))" "$image" "${root_size}M"
# With the defaults for so small a file system, it could not grow to a large card in good time.
mkfs.ext4 -q -F -L data -T default -b 4096 -i 65536 -m 1 -E "nodiscard,offset=$((data_start * MIB))" "$image" "${data_size}M"
