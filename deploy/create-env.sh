#!/bin/sh
# Writes new secrets for docker-compose.yml to .env in the current folder, and prints the planner's API key.
set -eu

if [ -e .env ]; then
  echo ".env exists already. Delete it to make new secrets." >&2
  exit 1
fi

key=$(openssl rand -hex 32)
hash=$(printf %s "$key" | openssl dgst -sha256 -r | cut -d ' ' -f 1)
umask 077
cat > .env <<ENV
STORAGE_KEY=$(openssl rand -base64 48)
SESSION_SECRET=$(openssl rand -hex 32)
PLANNER_KEY_HASH=sha256:$hash
ENV
echo "Wrote .env. Keep the planner's key, which is stored nowhere:" >&2
echo "$key"
