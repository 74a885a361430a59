/**
 * Random streams keyed by the identity of the work that uses them.
 *
 * <p>Uses no other package.
 */
package nishimori.random;
