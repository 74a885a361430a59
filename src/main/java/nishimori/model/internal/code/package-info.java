/**
 * Quantum codes. This package is not offered to users, and may change in any release.
 *
 * <p>A {@link nishimori.model.internal.code.QuantumCode} is data: checks, logical operators, and a geometry if it has
 * one. Read it first. A {@link nishimori.model.internal.code.CodeFamily} makes one for each size, and nothing outside a
 * family's own class asks which family it has. A new family is one class, listed in {@code CodeFamilies}.
 */
package nishimori.model.internal.code;
