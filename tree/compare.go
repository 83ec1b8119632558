package tree

// CompareLabels returns -1, 0 or 1 as label a comes before, is, or comes after label b.
// The order is by number if numeric is set, as it is in a tree whose labels are all
// integers, and otherwise bytewise.
func CompareLabels(a, b string, numeric bool) int { return labels{numeric: numeric}.compare(a, b) }
