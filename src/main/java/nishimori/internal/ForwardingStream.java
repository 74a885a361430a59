package nishimori.internal;

import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A random stream that draws its words from whichever stream it was last given. A sampler of Commons RNG is bound to
 * one stream for life; bound to this one, it serves every shot without being built again.
 */
public final class ForwardingStream implements UniformRandomProvider {
    private @Nullable UniformRandomProvider source;

    public void drawFrom(UniformRandomProvider source) {
        this.source = source;
    }

    @Override
    public long nextLong() {
        return Objects.requireNonNull(source).nextLong();
    }
}
