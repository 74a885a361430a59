/**
 * The Markov chain of parallel tempering: Metropolis passes in each replica, and exchanges between neighbouring
 * temperatures. It is not offered to users.
 *
 * <p>Read {@link nishimori.tempering.internal.Replicas} first, and then its plain implementation.
 */
package nishimori.tempering.internal;
