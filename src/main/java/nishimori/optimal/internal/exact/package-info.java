/**
 * The exact table. Not offered to users, who have {@code ExactOptimum}.
 *
 * <p>The net symptom of independent sites is their sum over GF(2), so its distribution is the convolution of theirs. A
 * small model's whole distribution fits in one array. Read {@code JointTable} first.
 */
package nishimori.optimal.internal.exact;
