/**
 * The values of a model file's keys. This package is not offered to users, and may change in any release.
 *
 * <p>{@code DefinitionText} writes them in one fixed form, which names a model's tasks and random streams. Read it
 * first. {@code LinearRate} is a probability that depends on p.
 */
package nishimori.model.internal.keys;
