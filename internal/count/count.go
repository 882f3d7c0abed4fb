// Package count reads and writes whole numbers.
package count

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Parse reads a whole number as people write it: 200000, 200_000 or 2e5.
func Parse(text string) (int, error) {
	plain := strings.ReplaceAll(strings.TrimSpace(text), "_", "")
	n, err := strconv.Atoi(plain)
	if err == nil {
		return n, nil
	}
	number, err := strconv.ParseFloat(plain, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%.40q is not a whole number", text)
	}
	return Whole(number)
}

// Whole converts a number that has no fraction.
func Whole(number float64) (int, error) {
	if number != math.Trunc(number) {
		return 0, fmt.Errorf("%v is not a whole number", number)
	}
	if math.Abs(number) > 1<<53 {
		return 0, fmt.Errorf("%v is too large", number)
	}
	return int(number), nil
}
