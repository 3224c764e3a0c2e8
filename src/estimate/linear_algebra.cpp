#include "estimate/linear_algebra.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace flawcast::estimate {
namespace {

Eigen::MatrixXd to_eigen(const Matrix& rows) {
    const auto size = static_cast<Eigen::Index>(rows.size());
    Eigen::MatrixXd matrix(size, size);
    for (Eigen::Index i = 0; i < size; ++i) {
        matrix.row(i) = Eigen::RowVectorXd::Map(rows[i].data(), size);
    }
    return matrix;
}

}  // namespace

std::vector<Eigenpair> eigenpairs(const Matrix& symmetric) {
    std::vector<Eigenpair> pairs;
    if (symmetric.empty()) {
        return pairs;
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(to_eigen(symmetric));
    for (Eigen::Index i = 0; i < solver.eigenvalues().size(); ++i) {
        const auto column = solver.eigenvectors().col(i);
        pairs.push_back({solver.eigenvalues()[i], Vector(column.begin(), column.end())});
    }
    return pairs;
}

Matrix inverse(const Matrix& matrix) {
    Matrix rows;
    if (matrix.empty()) {
        return rows;
    }
    const Eigen::MatrixXd result = to_eigen(matrix).inverse();
    for (const auto& row : result.rowwise()) {
        rows.emplace_back(row.begin(), row.end());
    }
    return rows;
}

}  // namespace flawcast::estimate
