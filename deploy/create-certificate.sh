#!/bin/sh
# Writes a self-signed certificate for TLS inside the cluster to a new folder: tls.crt, tls.key and ca.crt.
set -eu

folder=${1:?Usage: create-certificate.sh FOLDER}
umask 077
mkdir "$folder"
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 730 -subj "/CN=spares $(date -u +%Y%m%d%H%M%S)" \
  -addext extendedKeyUsage=serverAuth,clientAuth -keyout "$folder/tls.key" -out "$folder/tls.crt"
cp "$folder/tls.crt" "$folder/ca.crt"
