"""What every other package uses: errors, findings, storage, seeds, paths and text helpers."""
