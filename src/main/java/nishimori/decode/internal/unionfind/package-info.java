/**
 * The decoder {@code uf}: clusters grow and merge until each has an even number of events, and are then peeled. Not
 * offered to users.
 *
 * <p>Start at {@code UnionFind}.
 */
package nishimori.decode.internal.unionfind;
