"""Programs outside the checkout, against an installation, a release archive and a subproject."""

import os
import shutil
import unittest

from headers import ROOT
from support import BUILD, Case

SOURCES = {
    "c": ROOT / "examples/c/custom_gauge.c",
    "cpp": ROOT / "examples/cxx/boxqp_global.cpp",
    "fortran": ROOT / "examples/fortran/bound_and_cut.f90",
}
BOXQP = ROOT / "tests/fuzz/seeds/boxqp"
CMAKE_PROJECT = f"""cmake_minimum_required(VERSION 3.16)
project(user C CXX Fortran)
find_package(sgcut 1.0 REQUIRED)
add_executable(c {SOURCES["c"]})
add_executable(cpp {SOURCES["cpp"]})
add_executable(fortran {SOURCES["fortran"]})
target_link_libraries(c sgcut::sgcut m)
target_link_libraries(cpp sgcut::cxx)
target_link_libraries(fortran sgcut::fortran)
"""
MESON_PROJECT = f"""project('user', 'c', 'cpp', 'fortran', default_options: ['cpp_std=c++20', 'buildtype=plain'])
sgcut = dependency('sgcut', default_options: ['command=disabled'])
executable('c', '{SOURCES["c"]}', dependencies: sgcut, link_args: '-lm')
executable('cpp', '{SOURCES["cpp"]}', dependencies: sgcut)
executable('fortran', '{SOURCES["fortran"]}', dependencies: dependency('sgcut-fortran'))
"""


@unittest.skipUnless(shutil.which("gfortran"), "gfortran is not installed")
class Install(Case):
    def run_programs(self, folder, **options):
        self.assertIn("6.5", self.call(f"{folder}/c", **options).stdout)
        self.assertIn("optimum 1\n", self.call(f"{folder}/cpp", BOXQP, **options).stdout)
        self.assertIn("2.2500", self.call(f"{folder}/fortran", **options).stdout)

    def install(self):
        self.call("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", self.folder / "root")
        libraries = next(self.folder.glob("root/**/libsgcut.so")).parent
        return next(self.folder.glob("root/**/bin/sgcut")).parents[1], libraries

    def test_pkg_config(self):
        prefix, libraries = self.install()
        for path in libraries.glob("pkgconfig/*.pc"):  # as if the staged files were in place
            path.write_text(path.read_text().replace("prefix=", f"prefix={self.folder}/root", 1))
        environment = dict(os.environ, PKG_CONFIG_PATH=str(libraries / "pkgconfig"), LD_LIBRARY_PATH=str(libraries))

        def flags(*words):
            return self.call("pkg-config", "--cflags", "--libs", *words, env=environment).stdout.split()

        self.call("cc", SOURCES["c"], "-o", "c", *flags("sgcut"), "-lm")
        self.call("c++", "-std=c++20", SOURCES["cpp"], "-o", "cpp", *flags("sgcut"))
        self.call("gfortran", SOURCES["fortran"], "-o", "fortran", *flags("sgcut-fortran"))
        self.run_programs(".", env=environment)
        self.assertIn("certified", self.call(prefix / "bin/sgcut", "solve", BOXQP, env=environment).stdout)
        self.assertIn("usage", self.call(prefix / "bin/sgcut-check", "--help").stdout)
        static = [str(libraries / "libsgcut.a") if flag == "-lsgcut" else flag for flag in flags("--static", "sgcut")]
        self.call("cc", SOURCES["c"], "-o", "static", *static)
        self.assertIn("6.5", self.call("./static").stdout)

    def test_cmake(self):
        prefix, _ = self.install()
        self.write("CMakeLists.txt", CMAKE_PROJECT)
        self.call("cmake", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("ninja", "-C", "build")
        self.run_programs("build")

    def test_cmake_heeds_version_ranges_components_and_a_linked_folder(self):
        prefix, libraries = self.install()

        def find(request, status=0, place=prefix):
            shutil.rmtree(self.folder / "build", ignore_errors=True)
            self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.19)\nproject(user C)\n"
                       f"find_package(sgcut {request} REQUIRED)\nadd_executable(c {SOURCES['c']})\n"
                       "target_link_libraries(c sgcut::sgcut m)\n")
            return self.call("cmake", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={place}", status=status)

        find("1.0...<2 COMPONENTS cxx fortran")
        for request in ("1.0...<1.1", "0.5...1.0", "2.0"):
            self.assertIn("version", find(request, 1).stderr)
        (libraries / "libsgcut_fortran.a").unlink()
        self.assertIn("no component fortran", find("COMPONENTS fortran", 1).stderr)
        find("OPTIONAL_COMPONENTS fortran")
        (self.folder / "linked").mkdir()
        (self.folder / "linked/lib").symlink_to(prefix / "lib")
        find("", place=self.folder / "linked")
        self.call("ninja", "-C", "build")

    def repository(self):
        """The working tree as a repository of its own, so that uncommitted changes are tested too."""
        copy = shutil.copytree(ROOT, self.folder / "sgcut", symlinks=True,
                               ignore=shutil.ignore_patterns(".git", "build*"))
        self.call("git", "init", "-q", cwd=copy)
        self.call("git", "add", ".", cwd=copy)
        author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        self.call("git", *author, "commit", "-qm", "All", cwd=copy)
        return copy

    def set_up_with_subproject(self):
        self.write("user/meson.build", MESON_PROJECT)
        return self.call("meson", "setup", "user", "build", "--force-fallback-for=sgcut", "-Dunity=subprojects",
                         "-Dunity_size=80").stdout

    def test_subproject_from_a_release_archive(self):
        self.call("meson", "setup", self.repository(), "release", "-Dtests=disabled")
        self.call("meson", "dist", "-C", "release", "--no-tests")
        archive = next(self.folder.glob("release/meson-dist/*.tar.xz"))
        self.write("user/subprojects/sgcut.wrap", f"[wrap-file]\ndirectory = {archive.name[:-7]}\n"
                   f"source_filename = {archive.name}\n[provide]\ndependency_names = sgcut\n")
        shutil.copytree(archive.parent, self.folder / "user/subprojects/packagefiles")
        self.set_up_with_subproject()
        self.call("ninja", "-C", "build", "c", "cpp", "fortran")
        self.run_programs("build")

    def test_subproject_from_a_git_url(self):
        """It has the files of the archive, so it is not compiled again."""
        self.write("user/subprojects/sgcut.wrap", f"[wrap-git]\nurl = {self.repository().as_uri()}\n"
                   "revision = HEAD\n[provide]\ndependency_names = sgcut\n")
        self.assertRegex(self.set_up_with_subproject(), r"Dependency sgcut.* found: YES")
