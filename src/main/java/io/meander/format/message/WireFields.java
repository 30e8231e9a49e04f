package io.meander.format.message;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnsafeByteOperations;
import io.meander.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The fields of a protobuf message by their numbers, as proto3 has them: a field at its default is left out, and lists
 * of numbers are packed. This takes the place of generated classes, for which every build would need a native protoc.
 */
final class WireFields {
    private final UnknownFieldSet fields;

    private WireFields(UnknownFieldSet fields) {
        this.fields = fields;
    }

    static WireFields parse(byte[] bytes) {
        try {
            return new WireFields(UnknownFieldSet.parseFrom(bytes));
        } catch (InvalidProtocolBufferException e) {
            throw damaged();
        }
    }

    /** An int32, an int64 or a bool. */
    long whole(int field) {
        return last(fields.getField(field).getVarintList(), 0L);
    }

    double number(int field) {
        return Double.longBitsToDouble(last(fields.getField(field).getFixed64List(), 0L));
    }

    String text(int field) {
        return last(chunks(field), ByteString.EMPTY).toStringUtf8();
    }

    Stream<String> texts(int field) {
        return chunks(field).stream().map(ByteString::toStringUtf8);
    }

    Stream<WireFields> nested(int field) {
        return chunks(field).stream().map(chunk -> parse(chunk.toByteArray()));
    }

    double[] numbers(int field) {
        ByteString packed = ByteString.copyFrom(chunks(field));
        if (packed.size() % Double.BYTES != 0) {
            throw damaged();
        }
        double[] numbers = new double[packed.size() / Double.BYTES];
        packed.asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(numbers);
        return numbers;
    }

    List<Integer> indices(int field) {
        CodedInputStream packed = ByteString.copyFrom(chunks(field)).newCodedInput();
        List<Integer> indices = new ArrayList<>();
        try {
            while (!packed.isAtEnd()) {
                indices.add(packed.readInt32());
            }
        } catch (IOException e) {
            throw damaged();
        }
        return indices;
    }

    private List<ByteString> chunks(int field) {
        return fields.getField(field).getLengthDelimitedList();
    }

    private static <T> T last(List<T> values, T otherwise) {
        return values.isEmpty() ? otherwise : values.get(values.size() - 1);
    }

    private static InputException damaged() {
        return ResultMessage.unreadable("its protobuf is damaged or cut off");
    }

    /** Writes fields in the order of their numbers, as protoc's classes do. */
    static final class WireWriter {
        private final UnknownFieldSet.Builder fields = UnknownFieldSet.newBuilder();

        WireWriter whole(int field, long value) {
            return value == 0
                    ? this
                    : add(field, UnknownFieldSet.Field.newBuilder().addVarint(value));
        }

        WireWriter number(int field, double value) {
            return value == 0
                    ? this
                    : add(field, UnknownFieldSet.Field.newBuilder().addFixed64(Double.doubleToLongBits(value)));
        }

        /** Also adds to a repeated field. */
        WireWriter text(int field, String value) {
            return chunk(field, ByteString.copyFromUtf8(value));
        }

        /** Also adds to a repeated field or a map. */
        WireWriter nested(int field, WireWriter message) {
            return chunk(field, message.fields.build().toByteString());
        }

        WireWriter numbers(int field, double[] values) {
            ByteBuffer packed =
                    ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
            packed.asDoubleBuffer().put(values);
            return values.length == 0 ? this : chunk(field, UnsafeByteOperations.unsafeWrap(packed));
        }

        WireWriter indices(int field, List<Integer> values) {
            byte[] packed = new byte
                    [values.stream()
                            .mapToInt(CodedOutputStream::computeInt32SizeNoTag)
                            .sum()];
            CodedOutputStream out = CodedOutputStream.newInstance(packed);
            try {
                for (int value : values) {
                    out.writeInt32NoTag(value);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return values.isEmpty() ? this : chunk(field, ByteString.copyFrom(packed));
        }

        byte[] toBytes() {
            return fields.build().toByteArray();
        }

        private WireWriter chunk(int field, ByteString value) {
            fields.mergeLengthDelimitedField(field, value);
            return this;
        }

        private WireWriter add(int field, UnknownFieldSet.Field.Builder value) {
            fields.addField(field, value.build());
            return this;
        }
    }
}
