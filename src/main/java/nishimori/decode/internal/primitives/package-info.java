/**
 * Lists, heaps and sparse matrices of primitives, which keep their storage so that a warm decoder allocates nothing.
 * Not offered to users.
 *
 * <p>Each class stands alone. {@code IntList} and {@code SparseRows} are the ones met everywhere.
 */
package nishimori.decode.internal.primitives;
