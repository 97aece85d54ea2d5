#!/usr/bin/env bash
# Builds build/wallflower-<version>-<base>.img, and a compressed copy for flashing.
set -euo pipefail
umask 022
here=$(dirname "$(realpath "$0")")
# shellcheck source=provisioning/build-steps.sh
source "$here/../build-steps.sh"

USAGE='Usage: sudo npm run image -- [--base RASPBERRY_PI_OS_LITE.img.xz] [--deb FILE] [--mirror URL] [--no-compress]'

base='' deb='' compress=true
while (($# > 0)); do
  case $1 in
    --base) base=$(given_path "${2:?$USAGE}") && shift ;;
    --deb) deb=$(given_path "${2:?$USAGE}") && shift ;;
    --mirror) export MIRROR=${2:?$USAGE} && shift ;;
    --no-compress) compress=false ;;
    *) fail "$USAGE" ;;
  esac
  shift
done
for file in "$base" "$deb"; do [[ -z $file || -f $file ]] || fail "$file: there is no such file."; done
((EUID == 0)) || fail 'An image is built as root: put sudo before the command.'
need_packages arch-test device-tree-compiler dosfstools e2fsprogs fdisk kmod mmdebstrap mtools systemd xz-utils

enable_emulation() {
  arch-test arm64 >/dev/null && return
  need_packages qemu-user-static
  # systemd does this at boot, but a container has none.
  mountpoint -q /proc/sys/fs/binfmt_misc || mount -t binfmt_misc binfmt_misc /proc/sys/fs/binfmt_misc
  [[ -e /proc/sys/fs/binfmt_misc/qemu-aarch64 ]] || cat /usr/lib/binfmt.d/qemu-aarch64.conf >/proc/sys/fs/binfmt_misc/register
}

enable_emulation
mkdir -p "$CACHE"
work=$(mktemp -d "$BUILD/image.XXXXXX")
trap 'rm -rf --one-file-system "$work"' EXIT
root=$work/root

if [[ -z $deb ]]; then
  "$here/../deb/build.sh" arm64
  deb=$BUILD/wallflower_$(package_version)_arm64.deb
fi

if [[ -n $base ]]; then
  name=pi-os
  base_tar=$CACHE/pi-os-$(fingerprint "$base" "$here"/{pi-os-base.sh,packages}).tar
  make_base=(unshare --mount "$here/pi-os-base.sh" "$base" "$work")
else
  name=debian
  base_tar=$CACHE/debian-$(fingerprint "$here"/{debian-base.sh,packages,initramfs-modules}).tar
  make_base=("$here/debian-base.sh")
fi
if [[ -e $base_tar ]]; then
  step "Using the cached base. For the latest security updates, delete $base_tar"
else
  step 'Building the base. This is slow, and is done once'
  "${make_base[@]}" "$work/base.tar"
  rm -f "$CACHE/$name"-*.tar
  mv "$work/base.tar" "$base_tar"
fi

step 'Unpacking the base'
mkdir "$root"
tar -C "$root" --xattrs --xattrs-include='*' --numeric-owner -xf "$base_tar"

step "Installing ${deb##*/}"
cp "$deb" "$root/tmp/wallflower.deb"
in_root "$root" dpkg --force-unsafe-io --install /tmp/wallflower.deb

step 'Making it an appliance'
disk_id=$(od -An -N4 -tx4 /dev/urandom | tr -d ' ')
"$here/customise.sh" "$root" "$disk_id"

step 'Writing the partitions'
image=$BUILD/wallflower-$(dpkg-deb --field "$deb" Version)-$name.img
"$here/pack.sh" "$root" "$disk_id" "$work/card.img"
mv "$work/card.img" "$image"
rm -f "$image.xz"

if $compress; then
  step 'Compressing'
  xz --verbose --keep --threads=0 -1 "$image"
  image=$image.xz
fi
step "Built $image ($(du -h "$image" | cut -f1))"
