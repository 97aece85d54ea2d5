# shellcheck shell=bash
# What the builds of the package and the image share.

PROJECT=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
BUILD=${WALLFLOWER_BUILD:-$PROJECT/build}
CACHE=$BUILD/cache
DEBIAN_KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg
export CACHE DEBIAN_KEYRING

step() {
  printf '[%2d:%02d] %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$*"
}

fail() {
  echo "$*" >&2
  exit 1
}

# Names at once all the Debian packages that are missing.
need_packages() {
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]} == 0)) || fail "Some tools are missing. Run: sudo apt-get install ${missing[*]}"
}

# The address that this machine's apt has for "Debian" or "Debian-Security".
apt_mirror() {
  # shellcheck disable=SC2016 # apt expands this
  apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sort -u | sed -n 1p
}

# The one given with --mirror, or else this machine's.
debian_mirror() {
  local mirror=${MIRROR:-$(apt_mirror Debian)}
  [[ -n $mirror ]] || fail "This machine's apt knows no Debian mirror. Run apt-get update, or name one with --mirror."
  echo "$mirror"
}

# A short name for the contents of these files, so that a cache is rebuilt when one changes.
fingerprint() {
  cat "$@" | sha256sum | cut -c1-12
}

# A path as the user meant it: npm runs its scripts in the project's folder, wherever it was called.
given_path() {
  (cd "${INIT_CWD:-.}" && realpath -m -- "$1")
}

package_version() {
  node -p 'require(process.argv[1]).version' "$PROJECT/package.json"
}

# Runs a command inside an arm64 tree. Its mounts end with it, and no package starts a service.
in_root() {
  local root=$1 status=0
  printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
  chmod +x "$root/usr/sbin/policy-rc.d"
  # shellcheck disable=SC2016 # the inner shell expands these
  unshare --mount --pid --fork sh -ec 'mount -t proc proc "$1/proc"; mount --bind /dev "$1/dev"; exec chroot "$@"' - \
    "$root" /usr/bin/env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8 "${@:2}" || status=$?
  rm "$root/usr/sbin/policy-rc.d"
  return $status
}
