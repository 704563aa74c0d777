// The page of realcert audit, in Chromium.
#include "tests/support/cad_examples.hpp"
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

class AuditPage : public CommandLine {
 protected:
  void SetUp() override {
    CommandLine::SetUp();
    if (shell("command -v chromium").status != 0) GTEST_SKIP() << "chromium is not installed";
  }

  /// What the script returns, run in the page once that has loaded.
  std::string in_browser(const std::string& page, const std::string& script) const {
    write("test.html", read(page) + "<script>(async () => { let result; try {" +
                           "const tick = () => new Promise(done => setTimeout(done, 20));" +
                           "result = await (async () => {" + script +
                           "})(); } catch (e) { result = e; }" +
                           "document.body.textContent = '[[' + result + ']]'; })()</script>");
    return shell(
               "chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
               "--user-data-dir=profile --virtual-time-budget=20000 --dump-dom "
               "file://$PWD/test.html"
               "| sed -n '/<body>/,$p'")
        .out;
  }
};

// `at` sends an event to a point of the plane, and `colour` reads the canvas there.
const std::string kHands = R"(
    const { picture } = document.querySelector('figure'), { canvas } = picture, seen = [];
    const place = (x, y) => [picture.pixelOf(0, x) + MARGIN.left, picture.pixelOf(1, y) + MARGIN.top];
    const at = (type, x, y, more) => {
      const box = canvas.getBoundingClientRect(), [left, top] = place(x, y).map(own => own * box.width / canvas.width);
      const Kind = type === 'wheel' ? WheelEvent : PointerEvent;
      canvas.dispatchEvent(new Kind(type, { clientX: box.left + left, clientY: box.top + top, ...more }));
    };
    const press = (key, more) => canvas.dispatchEvent(new KeyboardEvent('keydown', { key, ...more }));
    const colour = (x, y) => canvas.getContext('2d').getImageData(...place(x, y), 1, 1).data.slice(0, 3).join();
    const width = () => picture.view[0][1] - picture.view[0][0];
    )";

TEST_F(AuditPage, ShowsARejection) {
  shell(kExample + "--open --theatre intervals --certificate c");
  shell("sed -E '/ eliminate /s/: 1$/: 1 + 2/' c >forged; realcert audit forged --html page");
  EXPECT_THAT(in_browser("page", "return document.querySelector('h1').textContent"),
              HasSubstr("[[Rejected at step "));
}

TEST_F(AuditPage, UnfoldsAndSearches) {
  shell(kPlane + "--certificate c; realcert audit c --html page");
  const std::string found = in_browser("page", R"(
      for (const start of ['Level 1', 'stage deep', 'Refutation']) {
        [...document.querySelectorAll('summary')].find(s => s.textContent.includes(start)).click();
        await tick();
      }
      const box = document.querySelector('input');
      box.value = '(1)';
      box.oninput();
      return document.querySelector('details[open]').innerText + results.innerText;)");
  for (const char* part : {"Bounds: x ≥", "Hypotheses: ", "1 cell and"})
    EXPECT_THAT(found, HasSubstr(part));
}

TEST_F(AuditPage, BuildsLittleOfAHugeProof) {
  std::string text = "realcert 1\nsection\n1 bool |</script>|\n2 assert 1\n";
  for (int i = 3; i < 100'003; ++i)
    text += std::to_string(i) + " resolve 1 : " + std::to_string(i - 1) + "\n";
  write("c", text + "100003 sat 1 true\nend\n");
  shell("realcert audit c --html page");
  EXPECT_THAT(in_browser("page", R"(
      const box = document.querySelector('input');
      box.value = 'resolve';
      box.oninput();
      return results.firstChild.textContent + ' ' + (document.querySelectorAll('*').length < 2000);)"),
              HasSubstr("[[0 cells and 100000 steps true]]"));
}

TEST_F(AuditPage, ThePointerNamesACellAndOpensItsArgument) {
  shell(kPlane + "--certificate c; realcert audit c --html page");
  const std::string found = in_browser("page", kHands + R"(
      seen.push('colours ' + [colour(-1.5, 0), colour(-0.5, 0.1), colour(0.5, 0.5)].join(' '));
      at('pointermove', -0.5, 0.1);
      seen.push(picture.status.textContent);
      at('click', -1.5, 0);
      return seen.join('|') + picture.argument.textContent;)");
  for (const char* part :
       {"colours 251,217,168 159,216,180 ", ")true; over its sample, ", "): eliminated",
        "The cell is where:", "from the trailing coefficient in y of",
        "false on the whole cell, for every y."})
    EXPECT_THAT(found, HasSubstr(part));
}

TEST_F(AuditPage, ZoomsAndPansByMouseAndByKeyboard) {
  shell(kPlane + "--certificate c; realcert audit c --html page");
  EXPECT_THAT(in_browser("page", kHands + R"(
      const whole = width(), left = () => picture.view[0][0], start = left();
      at('wheel', 0, 0, { deltaY: -1 });
      seen.push((width() / whole).toFixed(2));
      press('0');
      at('pointerdown', 0, 0);
      at('pointermove', 1, 0);
      at('pointerup', 0, 0);
      seen.push((left() - start).toFixed(1));
      press('0');
      press('ArrowRight', { shiftKey: true });
      seen.push(left() > start);
      for (let i = 0; i < 6; ++i) press('+');
      seen.push((whole / width()).toFixed(0), picture.ticks[0].length > 2, picture.ticks[0].every(x => /^-?\d(\.\d\d?)?$/.test(x)));
      press('0');
      for (let i = 0; i < 70; ++i) press('ArrowLeft');
      press('Enter');
      return [...seen, canvas.tabIndex, picture.argument.firstChild.textContent].join(' ');)"),
              HasSubstr("[[0.80 -1.0 true 64 true true 0 Cell (1): eliminated]]"));
}

TEST_F(AuditPage, ShowsAnyPairOfVariables) {
  shell(
      "realcert cad 'x^2 + y^2 + z^2 < 1 and z > x' --order x,y,z --certificate c; realcert audit "
      "c --html page");
  EXPECT_THAT(in_browser("page", kHands + R"(
      const chooser = document.querySelector('select');
      chooser.selectedIndex = 2;
      chooser.dispatchEvent(new Event('change'));
      const field = document.querySelector('figure input');
      for (const x of [0.5, -0.5]) {
        field.value = x;
        field.dispatchEvent(new Event('input'));
        seen.push(colour(0.1, 0.2));
      }
      return [[...chooser.options].map(option => option.text), ...seen].join('|');)"),
              HasSubstr("[[x and y,x and z,y and z|228,228,228|159,216,180]]"));
}

}  // namespace
}  // namespace realcert::testing
