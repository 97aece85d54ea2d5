#!/usr/bin/env bash
# Bootstraps Debian for arm64, with a kernel and the Pi's firmware.
# Usage: debian-base.sh OUT.tar
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=provisioning/build-steps.sh
source "$here/../build-steps.sh"

SUITE=trixie
COMPONENTS='main non-free-firmware'
BOOT_PACKAGES=linux-image-arm64,initramfs-tools,raspi-firmware,firmware-brcm80211,zstd
NATIVE_BIN=/usr/local/native
NATIVE_LIB=/usr/lib/x86_64-linux-gnu

# Under emulation, unpacking and depmod take most of the time. A PC lends its own programs for them.
lend_native_tools() {
  local root=$1 tool
  [[ $(uname -m) == x86_64 ]] || return 0
  mkdir -p "$root"{$NATIVE_BIN,$NATIVE_LIB,/usr/lib64}
  ln -sfn usr/lib64 "$root/lib64"
  cp -L /lib64/ld-linux-x86-64.so.2 "$root/usr/lib64"
  for tool in dpkg-deb dpkg-split tar rm depmod; do
    tool=$(command -v "$tool")
    cp -L "$tool" "$root$NATIVE_BIN"
    ldd "$tool" | awk '/=>/ { print $3 }' | xargs cp -L -t "$root$NATIVE_LIB"
  done
}

prepare() {
  local root=$1
  lend_native_tools "$root"
  mkdir -p "$root/boot/firmware" "$root/etc/initramfs-tools/conf.d" "$root/usr/share/initramfs-tools/modules.d"
  printf 'MODULES=list\nCOMPRESSLEVEL=1\nRESUME=none\nFSTYPE=ext4\n' >"$root/etc/initramfs-tools/conf.d/wallflower"
  cp "$here/initramfs-modules" "$root/usr/share/initramfs-tools/modules.d/wallflower"
}

finish() {
  local root=$1
  chroot "$root" update-initramfs -c -k "$(ls "$root/usr/lib/modules")"
  sed -i '/force-unsafe-io/d' "$root/etc/dpkg/dpkg.cfg.d/99mmdebstrap"
  rm -rf "${root:?}"{$NATIVE_BIN,$NATIVE_LIB,/usr/lib64,/lib64}
}

bootstrap() {
  local out=$1 mirror security sources
  mirror=$(debian_mirror)
  security=$(apt_mirror Debian-Security)
  sources=("deb $mirror $SUITE $COMPONENTS")
  if [[ -z ${MIRROR:-} && -n $security ]]; then sources+=("deb $security $SUITE-security $COMPONENTS"); fi
  # INITRD=No keeps the packages from making the initramfs again and again; finish makes it once.
  INITRD=No PATH=$NATIVE_BIN:$PATH mmdebstrap --verbose --arch=arm64 --variant=apt --format=tar \
    --keyring="$DEBIAN_KEYRING" \
    --include="$BOOT_PACKAGES,$(grep -v '^#' "$here/packages" | paste -sd,)" \
    --aptopt="DPkg::Path \"$NATIVE_BIN:/usr/sbin:/usr/bin:/sbin:/bin\"" \
    --dpkgopt=force-unsafe-io \
    --dpkgopt='path-exclude=/usr/share/man/*' --dpkgopt='path-exclude=/usr/share/locale/*' \
    --dpkgopt='path-exclude=/usr/share/doc/*' --dpkgopt='path-include=/usr/share/doc/*/copyright' \
    --dpkgopt='path-include=/usr/share/doc/wallflower/*' \
    --extract-hook="'$here/debian-base.sh' --prepare \"\$1\"" \
    --customize-hook="'$here/debian-base.sh' --finish \"\$1\"" \
    "$SUITE" "$out" "${sources[@]}"
}

case $1 in
  --prepare) prepare "$2" ;;
  --finish) finish "$2" ;;
  *) bootstrap "$1" ;;
esac
