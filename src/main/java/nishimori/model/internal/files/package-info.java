/**
 * Finds the user's file for each point of a sweep. This package is not offered to users, and may change in any
 * release.
 *
 * <p>Read {@code FilePattern} first.
 */
package nishimori.model.internal.files;
