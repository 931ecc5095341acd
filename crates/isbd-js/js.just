# The cargo profile of the packages. `dev` builds faster, and gives packages that are large and slow.
package_profile := env("ISBD_PROFILE", "release")

# Build the wheel, the npm tarball and the offline page in target/dist
dist: wheel tarball

# Build the npm package, unpacked, in target/npm
wasm: node-tools
    node crates/isbd-js/tools/build.js {{package_profile}}

# Build the npm tarball in target/dist
tarball: wasm
    mkdir -p target/dist
    rm -f target/dist/*.tgz
    npm pack --silent --pack-destination target/dist ./target/npm
