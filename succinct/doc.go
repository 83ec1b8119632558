// Package succinct stores search trees on trees in a few bits a vertex, and answers
// queries on them without unpacking them.
//
// # Search trees on trees
//
// A binary search tree finds a key in a sorted list: each node asks "left or right?".
// A search tree on a tree (STT) does the same where the keys are the vertices of a
// tree T, the reference tree. Its root is some vertex of T. Removing that vertex splits
// T into parts, and the root has a child for each part: the root of an STT on that part.
// A search asks at each node which neighbour in T leads toward the target, and goes on
// in that part. STTs are also called elimination trees; a centroid decomposition is one.
//
//	T:  a - b - c - d      an STT on T:     c
//	            |                         / | \
//	            e                        a  d  e
//	                                     |
//	                                     b
//
// In Go, T is a [tree.Tree] on the vertices 0..n-1, and an STT is a [tree.STT]: the
// parent of each vertex, with -1 for the root. Package tree/build makes STTs, and
// package tree/format reads both from text files.
//
// An STT is Steiner-closed, or just closed, if at most two edges of T leave each of its
// subtrees. Closed STTs fit in about 2 bits a vertex on any tree, and build.SteinerClosure
// turns any STT into a closed one that is at most twice as high.
//
// # Which function
//
// A [Codec] is one way to lay an STT out in bits. Some codecs are indexes, which
// answer queries in place.
//
//   - To store an STT, call [Encode] with the codec [Boundary], and [Marshal] to add a
//     header and a checksum. [Unmarshal] and [Decode] give it back.
//   - To search a closed STT, call [NewIndex] with [SearchIndex], and then [Index.Find] or
//     [Index.Search]. A [Cursor] goes down one step at a time.
//   - To ask for nodes by number, call [NewIndex] with [GridIndex]. Nodes are numbered
//     k = 1..n in the STT's preorder, and [Index.Access] gives the vertex of node k.
//   - To keep a closed STT in 3 to 6 bits a vertex while accesses rotate it, as in a splay
//     tree, call [NewSplayTree].
//   - For one file that holds T too, and answers queries as soon as it is opened, call
//     [EncodeWithTree] and [Open].
//
// Sizes count every bit that depends on the STT, and nothing that depends on T alone:
// one T serves any number of STTs, and decoding needs it. Damaged or forged bits never
// make Decode panic: it returns an error, or the STT whose true encoding they are. Files
// written by one release open in all later ones.
//
// The module's docs/codecs.md compares the codecs, and docs/reference/file-format.md lays out their
// bits. [Path], [General] and [Steiner] are from Jo and Sitchinava, "Succinct
// Representation of Search Trees on Trees", which the comments call the paper.
package succinct
