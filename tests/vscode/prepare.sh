# Sourced by run and screenshots: packages the extension around the binary $1, and without it.
# shellcheck shell=bash
# shellcheck source=tests/browser/prepare.sh
source "$(dirname "$0")/../browser/prepare.sh"

NERODE_VSIX=$(NERODE_SERVER=$server quietly editors/vscode/package "$scratch/nerode.vsix")
NERODE_UNIVERSAL_VSIX=$(quietly editors/vscode/package --universal "$scratch/universal.vsix")
export NERODE_VSIX NERODE_UNIVERSAL_VSIX
