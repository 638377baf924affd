import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { Architecture, Code, LayerVersion } from "aws-cdk-lib/aws-lambda";
import type { Construct } from "constructs";
import { routerFolder } from "../shared/maps/valhalla.ts";
import { SharedObject } from "./shared-object.ts";

const TESTED_ROUTER = "@valhallajs/valhallajs@3.9.2";
const ADDON = "valhalla_node.node";

/** What Lambda's Amazon Linux 2023 cannot be without: glibc, what Node needs, and what its coreutils need. */
const LAMBDA_LIBRARIES = /^(ld-linux-(aarch64|x86-64)|lib(c|m|dl|pthread|resolv|rt|gcc_s|stdc\+\+|selinux))\.so\.\d$/;
/** Those of glibc 2.34 and GCC 11. */
const LAMBDA_VERSIONS: Record<string, string> = { GLIBC: "2.34", GLIBCXX: "3.4.29", CXXABI: "1.3.13", GCC: "11.0.0" };

/**
 * The router's package leaves out two libraries that Lambda lacks too. No function of libcrypt is used. Of libbsd one is,
 * for the salt of an encrypted zip file, and glibc has its like. So the layer's copies ask glibc instead.
 */
const FROM_GLIBC: Record<string, Record<string, string>> = {
  "libsasl2.so.3": { "libcrypt.so.1": "libc.so.6" },
  "libminizip.so.2.5": { "libbsd.so.0": "libc.so.6", "LIBBSD_0.2": "GLIBC_2.25", arc4random_buf: "getentropy" },
};

function isOnLambda(version: string): boolean {
  const [family, number] = version.split("_");
  return LAMBDA_VERSIONS[family]?.localeCompare(number, "en", { numeric: true }) >= 0;
}

/** Copies the router with the libraries that it needs, however indirectly, and throws if Lambda could not load it. */
export function writeRouter(router: string, folder: string, architecture: "arm64" | "x64"): void {
  const binaries = join("linux", architecture);
  for (const name of ["package.json", "index.js", "lib"])
    cpSync(join(router, name), join(folder, name), { recursive: true });
  const [paths, lacking] = [new Set([join(binaries, ADDON)]), new Set<string>()];
  for (const path of paths) {
    const object = new SharedObject(readFileSync(join(router, path)));
    for (const [name, other] of Object.entries(FROM_GLIBC[basename(path)] ?? {})) object.rename(name, other);
    const isPacked = (library: string): boolean => existsSync(join(router, binaries, "lib", library));
    for (const library of object.libraries) {
      if (isPacked(library)) paths.add(join(binaries, "lib", library));
      else if (!LAMBDA_LIBRARIES.test(library)) lacking.add(library);
    }
    for (const { library, version } of object.versions)
      if (!isPacked(library) && !isOnLambda(version)) lacking.add(version);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), object.bytes, { mode: 0o755 });
  }
  if (lacking.size > 0)
    throw new Error(`map: the router needs ${[...lacking].join(", ")}, which Lambda lacks. Install ${TESTED_ROUTER}.`);
}

/** All platforms together would not fit into the 250 MB that a function and its layers may have. */
export function routerLayer(scope: Construct): LayerVersion {
  const folder = mkdtempSync(join(tmpdir(), "homerounds-router-"));
  // Without staging, as for SAM, the asset stays where it is made.
  const isStaged = !scope.node.tryGetContext("aws:cdk:disable-asset-staging");
  try {
    writeRouter(routerFolder(), folder, "arm64");
    return new LayerVersion(scope, "Router", {
      description: "Valhalla, for the map's road times",
      code: Code.fromAsset(folder),
      compatibleArchitectures: [Architecture.ARM_64],
    });
  } finally {
    if (isStaged) rmSync(folder, { recursive: true, force: true });
  }
}
