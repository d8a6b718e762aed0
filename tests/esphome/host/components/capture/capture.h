// An RGB strip whose bytes go to board.cpp.
#pragma once
#include "esphome/components/light/addressable_light.h"

int board_led_count(int output);
void board_write(int output, const std::vector<uint8_t> &rgb);

namespace esphome::capture {

class Capture : public light::AddressableLight {
 public:
  explicit Capture(int output) : output_(output), rgb_(3 * board_led_count(output)) {}
  int32_t size() const override { return rgb_.size() / 3; }
  float get_setup_priority() const override { return setup_priority::HARDWARE; }
  void clear_effect_data() override {}
  void write_state(light::LightState *) override { board_write(output_, rgb_); }
  light::LightTraits get_traits() override {
    light::LightTraits traits;
    traits.set_supported_color_modes({light::ColorMode::RGB});
    return traits;
  }

 protected:
  light::ESPColorView get_view_internal(int32_t index) const override {
    uint8_t *pixel = &rgb_[3 * index];
    return {pixel, pixel + 1, pixel + 2, nullptr, nullptr, &correction_};
  }
  int output_;
  mutable std::vector<uint8_t> rgb_;
};

}  // namespace esphome::capture
