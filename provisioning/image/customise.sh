#!/usr/bin/env bash
# Turns a base, with the package installed in it, into the appliance.
# Usage: customise.sh ROOT DISK_ID
set -euo pipefail
here=$(dirname "$(realpath "$0")")
root=$(realpath "$1")
disk_id=$2
boot=$root/boot/firmware

configure_system() {
  cp -r --remove-destination --no-preserve=mode "$here/overlay/." "$root"
  sed -i "s/@DISK@/$disk_id/" "$root/etc/fstab"
  mkdir -p "$root"/{data,var/lib/NetworkManager,var/lib/systemd/{timesync,linger}}
  ln -sfn /run/NetworkManager/resolv.conf "$root/etc/resolv.conf"
  systemctl --quiet --root="$root" enable wallflower-{storage,provision,wifi}.service \
    {NetworkManager,avahi-daemon,systemd-timesyncd,ssh}.service
  grep -v '^#' "$here/masked-units" | while read -r unit; do ln -sfn /dev/null "$root/etc/systemd/system/$unit"; done
  if [[ -d $root/etc/cloud ]]; then touch "$root/etc/cloud/cloud-init.disabled"; fi
}

# Every card is a copy of this tree, so it may hold no login, key or id. An empty machine-id is made anew at each boot.
forget_identity() {
  sed -i -E 's/^([^:]*):[^:]*:/\1:*:/' "$root/etc/shadow"
  rm -f "$root/etc/machine-id" "$root/etc/shadow-"
  touch "$root/etc/machine-id"
  ln -sfn /etc/machine-id "$root/var/lib/dbus/machine-id"
  rm -rf "$root"/etc/ssh/ssh_host_* "$root"/{root,home/*}/.ssh "$root"/etc/NetworkManager/system-connections/* \
    "$root"/var/lib/{NetworkManager/*,systemd/{random-seed,credential.secret}} \
    "$root"/etc/systemd/system/getty@tty1.service.d "$boot"/{user-data,meta-data,network-config,userconf*,ssh,ssh.txt}
}

# The mirror that the image was built from means nothing where the card is used.
forget_build() {
  if [[ -e $root/etc/apt/apt.conf.d/99mmdebstrap ]]; then rm -f "$root"/etc/apt/{sources.list,apt.conf.d/99mmdebstrap}; fi
  rm -rf "$root"/var/lib/apt/lists/* "$root"/var/cache/apt/*.bin "$root"/var/log/* "$root"/tmp/*
}

# Debian's device trees take no dtparam, so SPI and I2C are set up in the trees themselves.
enable_buses() {
  local tree=$1 spi=/soc/spi@7e204000 pins
  pins=$(fdtget -l "$tree" /soc/gpio@7e200000 | grep -E '^spi0.gpio7$')
  pins=/soc/gpio@7e200000/$pins
  fdtget "$tree" "$pins" phandle >/dev/null 2>&1 || fdtput -t u "$tree" "$pins" phandle 4000
  fdtput -t u "$tree" $spi pinctrl-0 "$(fdtget -t u "$tree" "$pins" phandle)"
  fdtput -t s "$tree" $spi pinctrl-names default
  fdtput -t s "$tree" $spi status okay
  # spidev binds only to the names on its list, and this one is commonly borrowed.
  fdtput -p -t s "$tree" $spi/spidev@0 compatible rohm,dh2228fv
  fdtput -t u "$tree" $spi/spidev@0 reg 0
  fdtput -t u "$tree" $spi/spidev@0 spi-max-frequency 32000000
  # I2C is on already, but without a name its number would depend on the order of the drivers.
  fdtput -t s "$tree" /aliases i2c1 /soc/i2c@7e804000
}

configure_boot() {
  sed -i '/^dtparam=audio=on/d' "$boot/config.txt"
  cat "$here/config.txt" >>"$boot/config.txt"
  sed "s/@DISK@/$disk_id/" "$here/cmdline.txt" >"$boot/cmdline.txt"
  sed 's/$/\r/' "$here/wallflower.txt" >"$boot/wallflower.txt"
  if grep -q '^upstream_kernel=1' "$boot/config.txt"; then
    find "$boot" -maxdepth 1 -name 'bcm2837-*.dtb' -o -name 'bcm2711-*.dtb' | while read -r tree; do enable_buses "$tree"; done
  fi
}

configure_system
forget_identity
forget_build
configure_boot
