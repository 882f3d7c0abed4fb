// Package netfs recognises network file systems, on which file locks and memory maps are unsafe.
package netfs

// Kind returns the name of the network file system that holds path, and "" for a local or unknown one.
func Kind(path string) string { return kind(path) }
