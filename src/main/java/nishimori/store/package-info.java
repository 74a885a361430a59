/**
 * Files that survive a kill: atomic writes, checksummed records, CSV and HDF5.
 *
 * <p>Knows nothing of physics, and uses only {@code input}.
 */
package nishimori.store;
