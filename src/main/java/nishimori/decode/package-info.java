/**
 * Practical decoders, and the interface that a user's own decoder implements.
 *
 * <p>Start at {@code DecoderFactory}. {@code Decoders} finds one by name, and {@code ShotPipeline} runs it over a file of
 * shots. The factories here read options and put a decoder together; each algorithm has a package under {@code internal}.
 *
 * <p>May use {@code model} and the packages below it. Opens no file but a guidance model, and prints nothing.
 */
package nishimori.decode;
