/**
 * The files in which people keep codes. This package is not offered to users, and may change in any release.
 *
 * <p>Read {@link nishimori.model.internal.checks.CheckFiles} first. It tells a file's format from its content, and hands
 * it to one reader for each format. The readers know no physics: they give lists of ones, and name the place of a mistake.
 */
package nishimori.model.internal.checks;
