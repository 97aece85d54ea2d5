#!/bin/sh
# Gives this card its own SSH host key, and a new one if a power cut has left half of it.
set -eu
key=/data/system/ssh_host_key
if ssh-keygen -y -f $key >/dev/null 2>&1; then exit 0; fi
rm -f $key
ssh-keygen -q -t ed25519 -N '' -f $key
sync $key /data/system
