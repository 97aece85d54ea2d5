#!/usr/bin/env bash
# Puts each of the project's own files at its place in the package.
# Usage: lay-out.sh TREE
set -euo pipefail
umask 022
tree=$(realpath "$1")
cd "$(dirname "$0")/../.."

home=$tree/usr/lib/wallflower
mkdir -p "$home" "$tree/usr/share/doc"
cp -r dist assets package.json "$home"
cp -r docs "$tree/usr/share/doc/wallflower"
install -D -t "$home/boot" provisioning/boot/*.sh
install -D -t "$tree/usr/bin" provisioning/deb/bin/*
install -D -m 644 -t "$tree/usr/lib/systemd/system" systemd/*.service systemd/*.socket
install -D -m 644 systemd/wallflower.rules "$tree/usr/lib/udev/rules.d/90-wallflower.rules"
install -D -m 644 provisioning/deb/control "$tree/DEBIAN/control"
install -t "$tree/DEBIAN" provisioning/deb/{postinst,prerm,postrm}
chmod -R u=rwX,go=rX "$tree"
