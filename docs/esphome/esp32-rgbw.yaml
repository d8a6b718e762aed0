# An ESP32 as an E1.31 bridge for an RGBW strip. Set the pin and the length.
esphome:
  name: led-bridge
  on_boot:
    # ESPHome takes data only while its light is on with this effect.
    priority: -100
    then:
      - light.turn_on:
          id: strip
          brightness: 100%
          effect: E1.31

esp32:
  board: esp32dev

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password
  # A sleeping radio makes the picture stutter.
  power_save_mode: none

ota:
  - platform: esphome
    password: !secret ota_password

e131:
  method: unicast

light:
  - platform: esp32_rmt_led_strip
    pin: GPIO16
    chipset: SK6812
    # The order of the strip's bytes. Most WS2814 strips take WRGB.
    channel_colors: GRBW
    id: strip
    # With no name the light stays internal, so nothing can switch its effect off.
    num_leds: 300
    # Home Assistant has applied the chip's curve already.
    gamma_correct: 1.0
    default_transition_length: 0s
    effects:
      - e131:
          universe: 1
          # With RGB here, ESPHome would read three bytes an LED and make up the white.
          channels: RGBW
