/**
 * The commands: flags in, exit code out, and no logic.
 *
 * <p>May use every other package.
 */
package nishimori.cli;
