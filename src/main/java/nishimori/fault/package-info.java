/**
 * The fault model, which every code, circuit and error-model file becomes, and its shots.
 *
 * <p>May use {@code input} and {@code random}.
 */
package nishimori.fault;
