/**
 * What the algorithms of the optimal decoder share: {@code SymptomSpan} gives small numbers to sums of symptoms. Not
 * offered to users.
 */
package nishimori.optimal.internal;
