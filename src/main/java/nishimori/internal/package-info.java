/**
 * Small tools that several packages share. They are not offered to users, and may change in any release.
 *
 * <p>Each class stands alone; {@link nishimori.internal.WorkerPool} is the one to read first. Uses no other package.
 */
package nishimori.internal;
