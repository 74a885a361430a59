/**
 * Exact minimum-weight matching, the decoder {@code mwpm}: a region grows around each event until all are paired. Not
 * offered to users.
 *
 * <p>Start at {@code SparseBlossom}, which decides what happens when regions meet. {@code RegionFlooder} finds out when
 * they do.
 */
package nishimori.decode.internal.matching;
