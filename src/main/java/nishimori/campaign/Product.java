package nishimori.campaign;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** Which nishimori this is. */
public final class Product {
    private Product() {}

    public static String version() {
        Properties properties = new Properties();
        try (InputStream in = Product.class.getResourceAsStream("/nishimori/product.properties")) {
            properties.load(Objects.requireNonNull(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties.getProperty("version", "unknown");
    }
}
