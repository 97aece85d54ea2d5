#!/usr/bin/env bash
# Builds build/wallflower_<version>_<architecture>.deb.
set -euo pipefail
umask 022
# shellcheck source=provisioning/build-steps.sh
source "$(dirname "$0")/../build-steps.sh"
here=$PROJECT/provisioning/deb

USAGE='Usage: npm run deb -- [arm64] [amd64] [--mirror URL]'

arches=()
while (($# > 0)); do
  case $1 in
    arm64 | amd64) arches+=("$1") ;;
    --mirror) export MIRROR=${2:?$USAGE} && shift ;;
    *) fail "$USAGE" ;;
  esac
  shift
done
((${#arches[@]} > 0)) || arches=(arm64 amd64)

# Compiling takes minutes, so the result is kept until a dependency or the way to build it changes.
add_runtime() {
  local arch=$1 home=$2 runtime
  runtime=$CACHE/runtime-$arch-$(fingerprint "$PROJECT/package-lock.json" "$here/runtime.sh" "$here/boards.c")
  if [[ -d $runtime ]]; then
    step "Using the cached Node and addons for $arch"
  else
    rm -rf "$CACHE/runtime-$arch"-*
    "$here/runtime.sh" "$arch" "$runtime.part"
    mv "$runtime.part" "$runtime"
  fi
  cp -a "$runtime/." "$home"
}

# The newest version of the C library that Node or an addon asks for.
glibc_needed() {
  find "$1" -type f \( -name node -o -name '*.node' \) -exec readelf --version-info {} + |
    grep -o 'GLIBC_2[.0-9]*' | cut -d_ -f2 | sort -V | tail -n 1
}

build_package() {
  local arch=$1 tree=$work/$1 deb=$BUILD/wallflower_${version}_$1.deb
  local home=$tree/usr/lib/wallflower
  mkdir -p "$home"
  add_runtime "$arch" "$home"
  "$here/lay-out.sh" "$tree"
  sed -i -e "s/@VERSION@/$version/" -e "s/@ARCH@/$arch/" -e "s/@GLIBC@/$(glibc_needed "$home")/" \
    -e "s/@SIZE@/$(du -sk "$tree" | cut -f1)/" "$tree/DEBIAN/control"
  step "Packing for $arch"
  dpkg-deb --root-owner-group -Zzstd -z6 --build "$tree" "$deb" >/dev/null
  step "Built $deb ($(du -h "$deb" | cut -f1))"
}

need_packages binutils
mkdir -p "$CACHE"
work=$(mktemp -d "$BUILD/deb.XXXXXX")
trap 'rm -rf "$work"' EXIT
version=$(package_version)

step 'Building Wallflower'
(cd "$PROJECT" && npm run --silent setup)
for arch in "${arches[@]}"; do build_package "$arch"; done
