# Shared by the checks, which need a finished "mvn package". Each works in $scratch, which goes when it ends.
set -euo pipefail
repo=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() { echo "FAILED: $*" >&2; exit 1; }

# same_results A B: the tables of two output folders are equal, timings apart.
same_results() {
  cmp "$1/thermo.csv" "$2/thermo.csv"
  cmp "$1/thresholds.csv" "$2/thresholds.csv"
  cmp <(cut -d, -f1-10 "$1/rates.csv") <(cut -d, -f1-10 "$2/rates.csv")
  h5diff "$1/results.h5" "$2/results.h5" /tempering
}
