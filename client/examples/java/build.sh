#!/usr/bin/env bash
# shellcheck source=client/examples/common.sh
source "$(dirname "$0")/../common.sh"

classes=$OUT/classes
for jar in grpc-{api,context,core,netty,protobuf,protobuf-lite,stub} protobuf guava perfmark-api \
  netty-{buffer,codec,codec-http,codec-http2,common,handler,resolver,transport} \
  geronimo-annotation-1.3-spec; do
  classes+=:/usr/share/java/$jar.jar
done
generate --java_out="$OUT" --grpc_out="$OUT" \
  --plugin=protoc-gen-grpc="$(command -v grpc_java_plugin)"
javac -cp "$classes" -d "$OUT/classes" -nowarn "$OUT"/fabsched/v1/*.java
javac -cp "$classes" -d "$OUT/classes" -Xlint:all,-path,-classfile -Werror Solve.java
launch_with java -cp "$classes" Solve
