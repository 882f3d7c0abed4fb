// Package storage holds the bytes on disk.
//
// A [Folder] has a resolved [Campaign] and three Parquet tables, which are the record of finished
// work. The tables are cut into parts: a [Part] is some runs of one algorithm on one problem, in one
// file a table. A [Run] is what the three files say of one run. The [Queue] holds what is not in the
// tables yet: checkpoints, failures, and finished runs that wait for their part.
//
// Files are only ever replaced whole, so a folder may be read at any moment. Writers take [Lock].
package storage
