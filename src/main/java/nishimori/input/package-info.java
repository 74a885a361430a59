/**
 * Reads what people save (text, TOML, tables), and reports what is wrong with it.
 *
 * <p>Uses no other package but {@code internal}.
 */
package nishimori.input;
