"""Each way of getting realcert, followed by its main job outside the checkout."""

import shutil
import unittest

from harness import BUILD, SOURCE, InFolder, blocks, promised_output, transcript

PROBLEM = SOURCE / "examples/circle_and_hyperbola.smt2"


class Install(InFolder):
    def solve_and_check(self):
        shutil.copy(PROBLEM, self.folder / "p.smt2")
        out = self.shell("realcert p.smt2 --certificate p.cert; realcert-check p.cert p.smt2")
        self.assertEqual(out, "unsat\nverified unsat\n")

    def make_repository(self):
        """Of the sources as they stand, committed or not, and a build folder for FetchContent."""
        self.shell("""
            mkdir origin; cd origin
            tar -C "$SOURCE" --exclude=./build --exclude='./build-*' --exclude=./.git -c . | tar -x
            git init -qb main; git add .; mkdir build; touch build/empty; git add -f build
            git -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm Sources
        """)
        return f"file://{self.folder}/origin"

    def test_deb(self):
        self.shell('cpack --config "$BUILD/CPackConfig.cmake" -B .; dpkg-deb -x *.deb root')
        for library in ("libflint", "libgmp", "libfmt"):
            self.assertIn(library, self.shell("dpkg-deb -f *.deb Depends"))
        prefix = self.folder / "root/usr"
        self.put_on_path(prefix / "bin")
        self.solve_and_check()
        self.assertNotIn(
            str(BUILD), self.shell("readelf -d root/usr/bin/* $(find root -name \\*.so)")
        )
        for pattern in (
            "include/realcert/realcert.hpp",
            "lib/**/librealcert.so.0",
            "lib/**/cmake/realcert/realcertConfig.cmake",
            "share/realcert/hol_light/realcert.ml",
            "share/realcert/lean/lakefile.*",
            "share/bash-completion/completions/realcert",
            "share/doc/realcert/docs/tutorial.md",
        ):
            self.assertTrue(list(prefix.glob(pattern)), pattern)
        notices = (prefix / "share/doc/realcert/copyright").read_text()
        for words in (
            "MIT License",
            "Mozilla Public License",
            "libeigen/eigen",
            "Niels Lohmann",
            "Schreiner",
            "Victor Zverovich",
        ):
            self.assertIn(words, notices)
        configuration = (prefix / "share/realcert/why3/realcert.conf").read_text()
        self.assertIn('"/usr/share/realcert/why3/realcert.drv"', configuration)
        for page, word in (("realcert", "--sshlogin"), ("realcert-check", "--statement")):
            text = self.shell(
                f"groff -man -Tascii -P-cbou -ww root/usr/share/man/man1/{page}.1 2>&1"
            )
            self.assertIn(word, text)
            self.assertNotIn("warning", text)

    def test_clone(self):
        self.shell(f"git clone -q {self.make_repository()} clone")
        command, shown = transcript(blocks("README.md", "console")[0])[0]
        self.assertTrue(command.startswith("./dev run"))
        printed = self.shell(f"cd clone; {command} 2>&1").splitlines()
        self.assertEqual(printed[-len(shown) :], shown)
        self.put_on_path(self.folder / "clone/build/bin")
        self.solve_and_check()

    def test_find_package(self):
        self.shell("""
            cmake --install "$BUILD" --prefix "$PWD/first"
            mv first prefix
            cp -r prefix/share/doc/realcert/examples/api project
            cmake -S project -B build -G Ninja -DCMAKE_PREFIX_PATH="$PWD/prefix"
            cmake --build build --target example-values
        """)
        self.assertEqual(
            self.shell("build/example-values"), promised_output(self.folder / "project/values.cpp")
        )
        self.assertEqual(self.shell("grep -rli 'flint\\|gmp' prefix/include", check=False), "")
        self.put_on_path(self.folder / "prefix/bin")
        self.solve_and_check()

    def test_fetch_content(self):
        (project,) = (text for text in blocks("docs/api.md", "cmake") if "FetchContent" in text)
        # With Make, and the build inside the sources, ccache sees the paths of the main build.
        source = self.folder / "fetched"
        launcher = f"env;CCACHE_BASEDIR={source};CCACHE_SLOPPINESS=locale;ccache"
        where = f"{self.make_repository()} SOURCE_DIR {source} BINARY_DIR {source}/build"
        (self.folder / "CMakeLists.txt").write_text(project.replace("${REALCERT_URL}", where))
        (self.folder / "main.cpp").write_text(blocks("docs/api.md", "cpp")[0])
        self.shell(f"""
            cmake -B build -G 'Unix Makefiles' -DCMAKE_BUILD_TYPE=Release -DREALCERT_WERROR=ON \
              -DCMAKE_CXX_FLAGS_RELEASE=-O2 \
              -DCMAKE_CXX_COMPILER_LAUNCHER='{launcher}'
            cmake --build build --target app -j 2
        """)
        self.assertEqual(self.shell("build/app"), promised_output(self.folder / "main.cpp"))

    def test_pip(self):
        """From a git URL to a wheel, and from that to a new environment."""
        if not (BUILD / "sympy").exists():
            self.skipTest("PyPI is out of reach")
        # With a build folder in the sources, ccache sees the paths of the main build.
        self.env |= {
            "CCACHE_BASEDIR": str(self.folder),
            "CCACHE_SLOPPINESS": "locale",
            "CMAKE_CXX_COMPILER_LAUNCHER": "ccache",
            "CXX": "c++",
            "SKBUILD_BUILD_DIR": "build",
            "CMAKE_ARGS": "-DREALCERT_WERROR=ON",
            "CMAKE_BUILD_PARALLEL_LEVEL": "2",
            "TMPDIR": str(self.folder),
        }
        self.shell(f"""
            python3 -m venv environment
            environment/bin/pip wheel --quiet --no-deps git+{self.make_repository()}
            environment/bin/pip install --quiet realcert-*.whl
            rm -rf origin
        """)
        self.put_on_path(self.folder / "environment/bin")
        script = "import realcert; print(realcert.minimize('x + y', 'x^2 + y^2 <= 2').optimum)"
        self.assertEqual(self.shell(f'python -c "{script}"'), "-2\n")
        for name in ("py.typed", "_native.pyi", "bin/realcert"):
            self.assertTrue(
                list(self.folder.glob(f"environment/lib/*/site-packages/realcert/{name}"))
            )
        self.solve_and_check()

    def test_checker_alone(self):
        (command,) = (text for text in blocks("docs/install.md", "sh") if "checker/*.cpp" in text)
        shutil.copytree(SOURCE / "certs/checker", self.folder / "certs/checker")
        self.shell(command)
        self.shell('ln -s "$BUILD/bin/realcert" .')
        self.put_on_path(self.folder)
        self.solve_and_check()


if __name__ == "__main__":
    unittest.main()
