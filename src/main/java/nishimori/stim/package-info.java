/**
 * Stim's file formats: circuits and detector error models, which become fault models, and files of shots.
 *
 * <p>May use {@code fault} and the packages below it.
 */
package nishimori.stim;
