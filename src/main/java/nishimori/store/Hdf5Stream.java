package nishimori.store;

import io.jhdf.BufferBuilder;
import io.jhdf.Constants;
import io.jhdf.ObjectHeader.ObjectHeaderV2;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.GroupInfoMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Appends HDF5 objects to a file, children before their parents. jhdf's own writer keeps every array in memory until it
 * closes, so only its encoders are used here. Each method returns the address of what it wrote.
 */
final class Hdf5Stream {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};
    private static final int SUPERBLOCK_VERSION = 2;
    private static final int SUPERBLOCK_BYTES = 48;

    private final Path file;
    private final FileChannel channel;
    private long end = SUPERBLOCK_BYTES;

    Hdf5Stream(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    long dataset(Object values, Map<String, Object> attributes) {
        DataType type = DataType.fromObject(values);
        ByteBuffer data = type.encodeData(values).clear();
        List<Message> messages = List.of(
                DataTypeMessage.create(type),
                DataSpaceMessage.create(DataSpace.fromObject(values)),
                FillValueMessage.NO_FILL,
                ContiguousDataLayoutMessage.create(append(data), data.capacity()));
        return header(messages, attributes);
    }

    long group(Map<String, Long> children, Map<String, Object> attributes) {
        List<Message> messages =
                new ArrayList<>(List.of(GroupInfoMessage.createBasic(), LinkInfoMessage.createBasic()));
        children.forEach((name, address) -> messages.add(LinkMessage.create(name, address)));
        return header(messages, attributes);
    }

    /** Writes the superblock (HDF5 File Format Specification, section II.A), which points to the root group. */
    void finish(long root) {
        BufferBuilder superblock = new BufferBuilder()
                .writeBytes(SIGNATURE)
                .writeByte(SUPERBLOCK_VERSION)
                .writeByte(Long.BYTES) // size of offsets
                .writeByte(Long.BYTES) // size of lengths
                .writeByte(0) // consistency flags
                .writeLong(0) // base address
                .writeLong(Constants.UNDEFINED_ADDRESS) // extension
                .writeLong(end)
                .writeLong(root);
        put(superblock.appendChecksum().build(), 0);
    }

    private long header(List<Message> content, Map<String, Object> attributes) {
        List<Message> messages = new ArrayList<>(content);
        if (!attributes.isEmpty()) {
            messages.add(AttributeInfoMessage.create());
        }
        new TreeMap<>(attributes)
                .forEach((name, value) ->
                        messages.add(AttributeMessage.create(name, new WritableAttributeImpl(name, null, value))));
        return append(new ObjectHeaderV2(end, messages).toBuffer());
    }

    private long append(ByteBuffer bytes) {
        long address = end;
        end += bytes.remaining();
        put(bytes, address);
        return address;
    }

    private void put(ByteBuffer bytes, long address) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, address + bytes.position());
            }
        } catch (IOException e) {
            throw AtomicFile.failure(file, e);
        }
    }
}
