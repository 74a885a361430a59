/**
 * Practical decoders, and the interface that a user's own decoder implements.
 *
 * <p>Every decoder works on {@code Mechanisms}, the model as independent binary variables, and leaves a shot's own
 * probabilities to {@code Priors}. The graph decoders are {@code Solver}s on {@code Arcs}; exact matching starts at
 * {@code SparseBlossom}. Those that begin with belief propagation are a {@code Propagation} and its fallback.
 *
 * <p>May use {@code model} and the packages below it. Opens no file but a guidance model, and prints nothing.
 */
package nishimori.decode;
