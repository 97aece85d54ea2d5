#!/bin/sh
# Mounts the data partition: repaired if it must be, and grown to fill the card.
# If it is beyond repair, it is left as it is for a rescue, and the spare partition takes over. If that fails too,
# the data lives in memory. The box always starts.
# Usage: storage.sh [DISK ROOT]. ROOT goes before the paths that it mounts and writes.
set -u

disk=${1:-/dev/$(lsblk --noheadings --output PKNAME "$(findmnt --noheadings --output SOURCE /)")}
root=${2:-}
data_dir=$root/data
service_dir=$root/var/lib/wallflower
problem_file=$root/run/wallflower-storage-problem

SPARE=3
DATA=4

partition() {
  case $disk in
    *[0-9]) echo "${disk}p$1" ;;
    *) echo "$disk$1" ;;
  esac
}

# The page, the doctor and the report on the boot partition show this.
report() {
  echo "$*" | tee "$problem_file"
}

# e2fsck's status is below 4 when no error is left.
check() {
  e2fsck "$@"
  [ $? -lt 4 ]
}

mount_data() {
  mount -t ext4 -o noatime,nodev,nosuid,errors=remount-ro "$1" "$data_dir" || return
  if ! mkdir -p "$data_dir/system" "$data_dir/wallflower"; then
    umount "$data_dir"
    return 1
  fi
}

# After a power cut the first check only replays the journal.
repair_and_mount() {
  if check -p "$1" && mount_data "$1"; then return; fi
  # The second try starts from the first copy of the superblock.
  check -f -y "$1" || check -f -y -b 32768 -B 4096 "$1" || return
  mount_data "$1" || return
  report 'The data on the card was damaged and has been repaired. Check the show, and download a backup.'
}

# Each step is safe in a power cut, and does nothing once it has been done.
grow() {
  name=/sys/class/block/$(basename "$(partition $DATA)")
  end=$(($(cat "$name/start") + $(cat "$name/size")))
  if [ $(($(blockdev --getsz "$disk") - end)) -gt 8192 ]; then
    echo ', +' | sfdisk --quiet --no-reread --no-tell-kernel -N $DATA "$disk" && partx --update --nr $DATA "$disk"
  fi
  resize2fs "$(partition $DATA)"
}

is_spare_blank() {
  [ "$(blkid --probe --output value --match-tag TYPE "$(partition $SPARE)")" != ext4 ]
}

use_spare() {
  if is_spare_blank; then mkfs.ext4 -q -F -L spare "$(partition $SPARE)"; fi
  repair_and_mount "$(partition $SPARE)"
}

# The spare is blank until it is needed. From then on it stays in use, so that the old data cannot come and go.
if is_spare_blank && repair_and_mount "$(partition $DATA)"; then
  grow
elif use_spare; then
  report 'The data on the card was beyond repair and has been set aside. A small spare partition is in use: replace the card.'
else
  mount -t tmpfs -o size=25%,mode=755 data "$data_dir"
  mkdir "$data_dir/system" "$data_dir/wallflower"
  report 'Nothing can be stored on the card, so every change is lost at power-off. Replace the card.'
fi

chown --reference="$service_dir" "$data_dir/wallflower"
chmod 750 "$data_dir/wallflower"
chmod 700 "$data_dir/system"
mount --bind "$data_dir/wallflower" "$service_dir"
